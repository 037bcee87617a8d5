function text = json_string(text)
  text = strrep(strrep(strrep(text, '\', '\\'), '"', '\"'), "\n", '\n');
  text(double(text) < 32) = " ";
  text = ['"', text, '"'];
end
