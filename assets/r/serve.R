# Serves the functions of a user's R file to src/subjects/r. It needs base R alone.
#
#   Rscript serve.R FILE [NAME]
#
# A request is a line: an id, then NULL to ask what the file defines, or
# list(MAX_ENTRIES, list(SEED, CALL), ...). A reply is a line of JSON.

# The user's code gets the global environment, and can hide nothing that this uses.
local(envir = new.env(parent = baseenv()), {
  script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE)[1])
  folder <- dirname(gsub("~+~", " ", script, fixed = TRUE))
  for (part in c("json.R", "load.R")) sys.source(file.path(folder, part), environment())

  # A plot would otherwise write Rplots.pdf.
  options(warn = -1, device = function(...) grDevices::pdf(NULL))

  deparsed <- function(code) paste(deparse(code, width.cutoff = 500L), collapse = "\n")

  describe_function <- function(name, own) {
    value <- get(name, globalenv())
    # Vectorize keeps the function that it wraps as FUN.
    wrapped <- environment(value)$FUN
    list(
      name = name,
      parameters = as.list(names(formals(value))),
      defaults = unname(lapply(formals(value), deparsed)),
      body = deparsed(body(if (is.function(wrapped)) wrapped else value)),
      isOwn = name %in% own
    )
  }

  describe <- function(path, name) {
    loaded <- tryCatch(load_file(path, name), error = identity)
    if (inherits(loaded, "error")) return(list(flaw = conditionMessage(loaded)))
    values <- mget(ls(globalenv()), globalenv())
    is_number <- function(value) is.numeric(value) && length(value) == 1 && is.finite(value)
    closures <- names(Filter(function(value) typeof(value) == "closure", values))
    packages <- setdiff(loadedNamespaces(), c(getOption("defaultPackages"), "base", "compiler"))
    versions <- sapply(packages, function(it) unname(getNamespaceVersion(it)), simplify = FALSE)
    list(
      functions = lapply(closures, describe_function, loaded$own),
      numbers = Filter(is_number, values),
      names = as.list(names(values)),
      notes = as.list(loaded$notes),
      versions = c(list(R = as.character(getRversion())), versions)
    )
  }

  reason_for <- function(error) {
    caller <- conditionCall(error)[[1]]
    place <- if (is.name(caller) && caller != "eval") sprintf(" (in %s)", as.character(caller))
    json_string(paste0("it raised: ", gsub("\\s+", " ", conditionMessage(error)), place))
  }

  answer <- function(call, max_entries) {
    set.seed(call[[1]])
    tryCatch(
      sprintf('{"value":%s}', json_result(eval(call[[2]], globalenv()), max_entries)),
      error = function(error) sprintf('{"reason":%s}', reason_for(error))
    )
  }

  reply_to <- function(text) {
    request <- tryCatch(eval(str2lang(text), baseenv()), error = identity)
    if (is.null(request)) return(paste0('"results":', json_data(description)))
    if (inherits(request, "error")) {
      return('"error":"an --arg is not an R expression"')
    }
    results <- vapply(request[-1], answer, "", request[[1]])
    sprintf('"results":[%s]', paste(results, collapse = ","))
  }

  words <- commandArgs(trailingOnly = TRUE)
  description <- describe(words[1], words[-1])
  requests <- file("stdin", "r")
  while (length(line <- readLines(requests, 1, encoding = "UTF-8")) > 0) {
    gap <- regexpr(" ", line, fixed = TRUE)
    reply <- reply_to(substr(line, gap + 1, nchar(line)))
    while (sink.number() > 0) sink()
    # What the code printed may have left a line open.
    writeLines(c("", sprintf('{"id":%s,%s}', substr(line, 1, gap - 1), reply)), useBytes = TRUE)
    flush(stdout())
  }
})
