% Stands in for the function of MATLAB's Statistics Toolbox.
function density = normpdf(x, mu = 0, sigma = 1)
  density = exp(-((x - mu) ./ sigma) .^ 2 / 2) ./ (sqrt(2 * pi) * sigma);
end
