% A request is an id, a length and that much code. The code gives {} to ask how loading went, or
% {MAX_ENTRIES, SEED, INDEX, OUTPUTS, SEEDS_ALL, ARGUMENTS, SEED, ...}. A reply is a line of JSON.
function smilecheck_serve()
  % "clear all" in the user's code must not unload this.
  mlock();
  [handles, report] = load_subject();
  while true
    head = fscanf(stdin, "%d %d", 2);
    if numel(head) < 2
      return;
    end
    code = fread(stdin, [1, head(2) + 2], "char=>char");
    try
      request = evaluate(code);
      if isempty(request)
        reply = ['"results":', report];
      else
        results = "";
        for i = 2:5:numel(request)
          results = [results, ",", answer(handles{request{i + 1}}, request{[1, i, i + 2, i + 3, i + 4]})];
        end
        reply = ['"results":[', results(2:end), "]"];
      end
    catch failure
      reply = ['"error":', json_string(["an --arg raised: ", strtok(failure.message, "\n")])];
    end
    % What the code printed may have left a line open.
    fputs(stdout, sprintf('\n{"id":%d,%s}\n', head(1), reply));
    fflush(stdout);
  end
end

% It has no variable that could hide a name in the code.
function varargout = evaluate(varargin)
  varargout{1} = eval(varargin{1});
end

function [handles, report] = load_subject()
  handles = {};
  try
    handles = smilecheck_subject();
    toolbox = fullfile(fileparts(mfilename("fullpath")), "toolbox");
    names = strrep(readdir(toolbox)', ".m", "");
    ours = names(cellfun(@(name) strncmp(which(name), toolbox, numel(toolbox)), names));
    list = strjoin(cellfun(@json_string, ours, "UniformOutput", false), ",");
    report = sprintf('{"version":"%s","standIns":[%s]}', OCTAVE_VERSION, list);
  catch failure
    report = sprintf('{"flaw":%s}', json_string(failure.message));
  end
end

function text = answer(handle, max_entries, seed, names, seeds_all, inputs)
  % With one seed for all, the uniforms and the normals would be made of the same bits.
  rand("state", [seed, 1]);
  randn("state", [seed, 2]);
  if seeds_all
    rande("state", [seed, 3]);
    randg("state", [seed, 4]);
    randp("state", [seed, 5]);
  end
  for count = numel(names):-1:1
    try
      outputs = cell(1, count);
      [outputs{:}] = handle(inputs{:});
      if count == 1 && isscalar(outputs{1}) && isreal(outputs{1}) && isfloat(outputs{1}) && !isna(outputs{1})
        % Most results are one number, and each call in Octave costs as much as a short formula.
        text = sprintf('{"value":%.17g}', outputs{1});
      elseif count == 1
        text = ['{"value":', json_result(outputs{1}, max_entries), "}"];
      else
        record = cell2struct(outputs, names(1:count), 2);
        text = ['{"value":{"<outputs>":', json_result(record, max_entries), "}}"];
      end
      return;
    catch failure
      % An output that is set only on some paths cannot be asked for on the others.
      unset = ["undefined in return list|^'(", strjoin(names(2:end), "|"), ")' undefined"];
      if isempty(regexp(failure.message, unset, "once"))
        break;
      end
    end
  end
  text = ['{"reason":', json_string(["it raised: ", explain(failure)]), "}"];
end

% Octave's own message, and the last line of the user's code that led to it.
function text = explain(failure)
  text = regexprep(strtok(failure.message, "\n"), " near line \\d+, column \\d+", "");
  if regexp(text, "^mx_el_(eq|ne): nonconformant", "once")
    text = [text, "; Octave has no string type, so words must be compared by strcmp"];
  end
  for frame = failure.stack([failure.stack.line] > 0)(:)'
    [folder, name, ending] = fileparts(frame.file);
    if strcmp(name, "smilecheck_subject")
      text = sprintf("%s (line %d)", text, frame.line - 1);
      return;
    elseif strcmp(folder, pwd())
      text = sprintf("%s (%s%s, line %d)", text, name, ending, frame.line);
      return;
    end
  end
end
