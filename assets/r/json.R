# Writes R's values as src/subjects/hosts/results.ts reads them.

MAX_DEPTH <- 4

# A matrix with more rows and more columns than this is sent by its border.
MAX_PARTS <- 6

json_string <- function(text) {
  text <- iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "?")
  text <- gsub("\n", "\\n", gsub('(["\\\\])', "\\\\\\1", text), fixed = TRUE)
  paste0('"', gsub("[\001-\037]", " ", text), '"')
}

json_array <- function(entries) paste0("[", paste(entries, collapse = ","), "]")

json_record <- function(names, entries) {
  paste0("{", paste(json_string(names), entries, sep = ":", collapse = ","), "}")
}

json_numbers <- function(values) {
  if (is.complex(values)) {
    return(sprintf('{"<complex>":[%s,%s]}', json_numbers(Re(values)), json_numbers(Im(values))))
  }
  values <- as.double(values)
  values[is.na(values)] <- NaN
  sprintf("%.17g", values)
}

json_matrix <- function(values) {
  row <- function(i) json_array(json_numbers(values[i, ]))
  last <- nrow(values)
  if (min(dim(values)) <= MAX_PARTS) return(json_array(vapply(seq_len(last), row, "")))
  column <- function(j) json_numbers(values[-c(1, last), j])
  json_array(c(row(1), sprintf("[%s,%s]", column(1), column(ncol(values))), row(last)))
}

# Names that a number picked up from an input are repeated, or it has only one.
is_record <- function(value) {
  keys <- names(value)
  !is.null(keys) && all(nzchar(keys)) && !anyDuplicated(keys) && (is.list(value) || length(keys) > 1)
}

json_result <- function(value, max_entries, depth = MAX_DEPTH) {
  is_numeric <- is.numeric(value) || is.complex(value) || (is.logical(value) && anyNA(value))
  if (is_numeric && length(value) == 1) return(json_numbers(value))
  if (is.null(value)) return("null")
  if (is.character(value) && length(value) == 1) return(json_string(value))
  if (!is_numeric && !is.list(value)) return(json_string(sprintf("<%s>", class(value)[1])))
  value <- drop(value)
  if (depth == 0 || NROW(value) > max_entries || NCOL(value) > max_entries || length(dim(value)) > 2) {
    return('"<a long array>"')
  }
  parts <- function() vapply(value, json_result, "", max_entries, depth - 1)
  if (is_record(value)) return(json_record(names(value), parts()))
  if (is.list(value)) return(json_record("<tuple>", json_array(parts())))
  if (is.matrix(value)) json_matrix(value) else json_array(json_numbers(value))
}

# For our own data, in which only a list is an array or a record.
json_data <- function(value) {
  if (is.character(value)) return(json_string(value))
  if (is.logical(value)) return(tolower(value))
  if (!is.list(value)) return(json_numbers(value))
  parts <- vapply(value, json_data, "")
  if (length(names(value)) == 0) json_array(parts) else json_record(names(value), parts)
}
