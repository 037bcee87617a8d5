% Stands in for the function of MATLAB's Statistics Toolbox.
function x = norminv(p, mu = 0, sigma = 1)
  x = mu - sqrt(2) * sigma .* erfcinv(2 * p);
end
