% Serves the functions of a user's file to src/subjects/octave.
%
%   octave-cli serve.m FOLDER
%
% FOLDER holds smilecheck_subject.m, which gives their handles.

% Octave would otherwise save its variables in the user's folder when it is killed.
crash_dumps_octave_core(false);
warning("off", "Octave:shadowed-function");
warning("off", "Octave:function-name-clash");
warning("off", "backtrace");
more("off");
here = fileparts(mfilename("fullpath"));
addpath(here, argv(){1});
addpath(fullfile(here, "toolbox"), pwd(), "-end");
smilecheck_serve();
