% Stands in for the function of MATLAB's Statistics Toolbox.
function draws = normrnd(mu, sigma, varargin)
  if isempty(varargin)
    varargin = {size(mu + sigma)};
  end
  draws = mu + sigma .* randn(varargin{:});
end
