% Stands in for the function of MATLAB's Statistics Toolbox.
function p = normcdf(x, varargin)
  is_upper = numel(varargin) > 0 && strcmpi(varargin{end}, "upper");
  moments = {0, 1};
  moments(1:numel(varargin) - is_upper) = varargin(1:end - is_upper);
  z = (x - moments{1}) ./ moments{2};
  p = erfc((2 * is_upper - 1) * z / sqrt(2)) / 2;
end
