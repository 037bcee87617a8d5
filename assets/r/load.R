# Loads a script's libraries, its definitions and the constants that they need. Its demonstration
# is not run, since that may take minutes, read files that are not there, or write some.

ASSIGNMENTS <- c("<-", "=", "<<-")
DEFINERS <- c("setClass", "setGeneric", "setMethod", "setRefClass", "setValidity", "sourceCpp")
WRAPPERS <- c("function", "Vectorize", "cmpfun")

# Functions of R's whose names scripts also give to numbers.
ALSO_VARIABLES <- c("c", "t", "sum", "mean", "sd", "var", "max", "min", "length")

parse_file <- function(path) {
  bytes <- readBin(path, "raw", file.size(path))
  is_wide <- paste(bytes[1:2], collapse = "") %in% c("fffe", "feff")
  if (is_wide) bytes <- iconv(list(bytes), "UTF-16", "UTF-8", toRaw = TRUE)[[1]]
  if (paste(bytes[1:3], collapse = "") == "efbbbf") bytes <- bytes[-(1:3)]
  text <- rawToChar(bytes)
  if (!validUTF8(text)) text <- iconv(text, "latin1", "UTF-8")
  Encoding(text) <- "UTF-8"
  lines <- strsplit(text, "\r\n|\r|\n")[[1]]
  parse(text = lines, srcfile = basename(path), keep.source = FALSE, encoding = "UTF-8")
}

# The name of the function that is called, with no package.
callee_of <- function(code) {
  if (!is.call(code)) return("")
  callee <- code[[1]]
  if (is.call(callee) && callee_of(callee) == "::") callee <- callee[[3]]
  if (is.name(callee)) as.character(callee) else ""
}

# Less the gaps, as in x[, 1].
parts_of <- function(code) {
  parts <- as.list(code)
  parts[!vapply(seq_along(parts), function(i) identical(parts[[i]], quote(expr = )), NA)]
}

# The calls to any of `names` that a statement makes, outside the functions that it defines.
calls_in <- function(code, names) {
  if (!is.call(code) || callee_of(code) == "function") return(list())
  inner <- unlist(lapply(parts_of(code), calls_in, names), recursive = FALSE)
  c(if (callee_of(code) %in% names) list(code), inner)
}

target_of <- function(code) {
  if (is.call(code)) target_of(code[[2]]) else as.character(code)
}

assigned_by <- function(code, assignments = ASSIGNMENTS) {
  named <- Filter(function(call) length(call) > 1 && is.character(call[[2]]), calls_in(code, "assign"))
  vapply(c(calls_in(code, assignments), named), function(call) target_of(call[[2]]), "")
}

# What a statement such as `setup()` sets through the function that it calls.
assigned_through <- function(code, definitions) {
  called <- Filter(function(it) as.character(it[[2]]) == callee_of(code), definitions)
  unlist(lapply(called, function(it) {
    if (callee_of(it[[3]]) == "function") assigned_by(it[[3]][[3]], "<<-")
  }))
}

# The names that it reads before it sets them. A call to one of `builtins` reads no variable.
free_names <- function(code, builtins, bound = character()) {
  free <- character()
  visit <- function(code) {
    callee <- callee_of(code)
    if (is.name(code)) {
      free <<- union(free, setdiff(as.character(code), bound))
    } else if (callee == "function") {
      inner <- as.call(c(as.name("{"), code[[3]], parts_of(code[[2]])))
      free <<- union(free, free_names(inner, builtins, c(bound, names(code[[2]]))))
    } else if (callee %in% c("<-", "=", "for") && is.name(code[[2]])) {
      visit(code[[3]])
      bound <<- c(bound, as.character(code[[2]]))
      if (callee == "for") visit(code[[4]])
    } else if (callee %in% c("$", "@")) {
      visit(code[[2]])
    } else if (callee == "if") {
      # A branch that sets a name may not be taken.
      for (part in parts_of(code)[-1]) free <<- union(free, free_names(part, builtins, bound))
    } else if (is.call(code)) {
      parts <- parts_of(code)
      for (part in if (callee %in% builtins) parts[-1] else parts) visit(part)
    }
  }
  visit(code)
  free
}

defines_function <- function(code) {
  callee_of(code) %in% ASSIGNMENTS && is.name(code[[2]]) && callee_of(code[[3]]) %in% WRAPPERS
}

# The files in a package's R folder see each other's names, and source nothing.
package_statements <- function(path, own_names) {
  if (basename(dirname(path)) != "R") return(list())
  others <- setdiff(list.files(dirname(path), "\\.[Rr]$", full.names = TRUE), path)
  parsed <- lapply(others, function(it) tryCatch(as.list(parse_file(it)), error = function(e) NULL))
  Filter(function(code) {
    callee_of(code) %in% ASSIGNMENTS && !target_of(code[[2]]) %in% own_names
  }, unlist(parsed, recursive = FALSE))
}

load_file <- function(path, name) {
  notes <- character()
  note <- function(...) notes <<- union(notes, gsub("\\s+", " ", paste0(...)))
  seen <- character()

  # With those of each file that it sources, in their place.
  statements_of <- function(path) {
    seen <<- c(seen, normalizePath(path))
    unlist(recursive = FALSE, lapply(parse_file(path), function(code) {
      sourced <- lapply(calls_in(code, "source"), function(call) {
        given <- tryCatch(as.character(eval(call[[2]], baseenv())), error = function(e) "")
        places <- c(file.path(dirname(path), given), given, file.path(dirname(path), basename(given)))
        found <- places[file.exists(places) & !dir.exists(places)][1]
        cause <- if (identical(given, "")) "its path is no constant" else "the file is not found"
        if (is.na(found)) note(deparse(call)[1], " is skipped, as ", cause)
        if (!is.na(found) && !normalizePath(found) %in% seen) statements_of(found)
      })
      if (length(sourced) > 0) unlist(sourced, recursive = FALSE) else list(code)
    }))
  }

  statements <- statements_of(path)
  absent <- character()
  for (call in unlist(lapply(statements, calls_in, c("library", "require")), recursive = FALSE)) {
    if (length(call) < 2 || is.call(call[[2]]) || "character.only" %in% names(call)) next
    package <- as.character(call[[2]])
    is_loaded <- suppressMessages(require(package, character.only = TRUE, quietly = TRUE))
    if (!is_loaded) absent <- union(absent, package)
  }
  if (length(absent) > 0) note("not installed, and so left out: ", paste(absent, collapse = ", "))

  is_definition <- vapply(statements, function(code) {
    defines_function(code) || callee_of(code) %in% DEFINERS
  }, NA)
  beside <- package_statements(path, unlist(lapply(statements, assigned_by)))
  statements <- c(beside, statements)
  is_definition <- c(logical(length(beside)), is_definition)
  helpers <- Filter(function(code) defines_function(code) && !as.character(code[[2]]) %in% name, statements)
  assigned <- lapply(statements, function(code) c(assigned_by(code), assigned_through(code, helpers)))
  # A demonstration's `c <- price(...)` is not needed by a function that calls c().
  makes_function <- vapply(statements, function(code) "function" %in% all.names(code), NA)
  builtins <- setdiff(ALSO_VARIABLES, unlist(assigned[makes_function]))
  needed <- if (length(name) > 0) name else unlist(assigned[is_definition])
  is_needed <- logical(length(statements))
  repeat {
    fresh <- !is_needed & vapply(assigned, function(names) any(names %in% needed), NA)
    if (!any(fresh)) break
    is_needed <- is_needed | fresh
    needed <- union(needed, unlist(lapply(statements[fresh], free_names, builtins)))
  }

  # A constant that is drawn at random must be the same in every process.
  set.seed(1)
  for (code in statements[is_definition | is_needed]) {
    tryCatch(eval(code, globalenv()), error = function(error) {
      note(substr(deparse(code)[1], 1, 60), " failed: ", conditionMessage(error))
    })
  }
  list(notes = notes, own = unlist(lapply(parse_file(path), assigned_by)))
}
