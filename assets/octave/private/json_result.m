% Writes a value as src/subjects/hosts/results.ts reads it.
function text = json_result(value, max_entries, depth = 5)
  if isnumeric(value) && isscalar(value)
    text = numbers(value);
  elseif ischar(value) && isrow(value)
    text = json_string(value);
  elseif !(isnumeric(value) || isstruct(value) || iscell(value))
    text = ['"<', class(value), '>"'];
  elseif depth == 0 || any(size(value) > max_entries) || ndims(value) > 2
    text = '"<a long array>"';
  elseif isnumeric(value)
    text = array(full(value));
  elseif isstruct(value) && isscalar(value)
    text = "";
    for [part, name] = value
      text = [text, ",", json_string(name), ":", json_result(part, max_entries, depth - 1)];
    end
    text = ["{", text(2:end), "}"];
  elseif isstruct(value)
    text = list(num2cell(value), max_entries, depth);
  else
    text = ['{"<tuple>":', list(value, max_entries, depth), "}"];
  end
end

function text = list(cells, max_entries, depth)
  parts = cellfun(@(it) json_result(it, max_entries, depth - 1), cells(:)', "UniformOutput", false);
  text = ["[", strjoin(parts, ","), "]"];
end

% With commas between them, and in brackets by `width` if it is given.
function text = numbers(values, width = 0)
  form = "%.17g,";
  if iscomplex(values)
    form = '{"<complex>":[%.17g,%.17g]},';
    values = [real(values(:)), imag(values(:))]';
  end
  if width > 0
    form = ["[", repmat(form, 1, width)(1:end - 1), "],"];
  end
  text = strrep(sprintf(form, values)(1:end - 1), "NA", "NaN");
end

function text = array(values)
  % A matrix with more rows and more columns than this is sent by its border.
  MAX_PARTS = 6;
  if isempty(values)
    text = "[]";
  elseif isvector(values)
    text = ["[", numbers(values), "]"];
  elseif min(size(values)) <= MAX_PARTS
    text = ["[", numbers(values.', columns(values)), "]"];
  else
    between = numbers(values(2:end - 1, [1, end]).', 2);
    text = ["[[", numbers(values(1, :)), "],", between, ",[", numbers(values(end, :)), "]]"];
  end
end
