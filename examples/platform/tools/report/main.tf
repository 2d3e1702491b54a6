# Turns the log of a plan that failed into one line for each problem. tools/common.sh runs it, with the log in ../.log.

variable "format" {
  description = "\"github\" makes an annotation of each line."
  type        = string
}

variable "folder" {
  description = "For annotations, the path from the top of the repository to the folder that holds config/."
  type        = string
}

locals {
  log          = compact(split("\n", file("../.log")))
  environments = { for path in fileset("..", ".*-*/env") : dirname(path) => file("../${path}") }

  errors = [
    for error in [for line in local.log : try(jsondecode(line).diagnostic, null)] : {
      # The copy of the modules that failed, such as ".now-2". It tells the environment.
      call   = try(regex("^[^/]*", error.range.filename), "")
      file   = try(replace(error.range.filename, "/^[^/]*\\//", "modules/"), "modules/config/main.tf")
      line   = try(error.range.start.line, 1)
      column = try(error.range.start.column, 1)

      whole = trimspace(replace("${error.summary}: ${error.detail}", "/\\s+/", " "))

      # load indents each problem. The heading and the last line, "In the Terraform call", are not for a file's author.
      placed = regexall("(?m)^  (?P<file>config/.*?):(?P<line>\\d+):(?P<column>\\d+): (?P<message>.*)$", error.detail)
      listed = length(regexall("(?m)^  ", replace(error.detail, "/(?m)^  and (\\d+ )?more/", "")))
      is_cut = can(regex("(?m)^  and (\\d+ )?more", error.detail))
    } if try(error.severity, "") == "error"
  ]

  # A problem that has no place in config/, such as a mistake in a schema, goes by the line of Terraform that failed.
  found = flatten([
    for error in local.errors : [
      for one in concat(error.placed, length(error.placed) >= max(error.listed, 1) ? [] : [
        { file = error.file, line = error.line, column = error.column, message = error.whole }
      ]) :
      {
        place   = { file = one.file, line = one.line, column = one.column }
        message = trimsuffix(one.message, ".")
        lack    = try(regex("^.* lacks the required [^;]*", trimsuffix(one.message, ".")), "")
        env     = lookup(local.environments, error.call, "")
        is_old  = startswith(error.call, ".before-")
      }
    ]
  ])

  # The mistakes of an earlier revision matter only once the files of today have none.
  is_old = length(local.found) > 0 && alltrue(local.found[*].is_old)
  side   = [for call, env in local.environments : env if startswith(call, ".before-") == local.is_old]

  # A map that lacks a key is blamed on the last file that adds to it, which may be an environment's. If another
  # environment blames a shared file for the same, that is the one to mend.
  shared_lacks = {
    for one in local.found : one.lack => one...
    if one.lack != "" && one.is_old == local.is_old && !startswith(one.place.file, "config/env/")
  }
  blamed = [
    for one in local.found :
    try(merge(local.shared_lacks[one.lack][0], { env = one.env }), one) if one.is_old == local.is_old
  ]

  # Environments word one problem differently: it may show at another path, allow other names, or leave out advice that
  # an earlier line gave. So problems are the same if they have one place, and the same words but for those parts.
  incidental = join("|", [
    "^(at )?([^ \"]|\"([^\"\\\\]|\\\\.)*\")+ ", # The path at the start
    "\\[\\d+\\]",                               # A position in a list
    "(; | \\(| one of | below ).*",             # Advice, a remark, a list of names or a second path
  ])
  same = {
    for one in local.blamed : format(
      "%s %09d %09d %s", one.place.file, one.place.line, one.place.column, replace(one.message, "/${local.incidental}/", "")
    ) => one...
  }

  distinct = [
    for all in values(local.same) : merge(all[0].place, {
      message = join("", [
        # The longest wording has the advice. Sorting makes the choice the same in every run.
        sort([for one in all : one.message if length(one.message) == max([for one in all : length(one.message)]...)])[0],
        startswith(all[0].place.file, "config/env/") || length(setsubtract(local.side, all[*].env)) == 0 || all[0].env == "" ?
        "" : " (in ${join(", ", sort(distinct(all[*].env)))})",
        local.is_old ? " (in the revision, not in your files)" : "",
      ])
    })
  ]

  problems = concat(
    local.distinct,
    # load lists twenty problems at most.
    [
      for last in slice(reverse(local.distinct), 0, anytrue(local.errors[*].is_cut) ? 1 : 0) :
      merge(last, { message = "there are more problems than these; mend them, and check again to see the rest" })
    ],
    # Terraform failed without a word about why, as after a crash.
    length(local.found) > 0 ? [] : [
      { file = "modules/config/main.tf", line = 1, column = 1, message = "the plan failed: ${join(" ", local.log)}" }
    ],
  )

  # A line break or an escape code in a name must not start a line of its own, or drive the terminal.
  texts = [
    for one in local.problems :
    replace("${one.file}:${one.line}:${one.column}: ${one.message}", "/[\\p{Cc}\\p{Zl}\\p{Zp}]/", "?")
  ]

  # In a workflow command "%" starts an escape, and ":" and "," end a property. GitHub's log shows only the message, so
  # that has the place too.
  annotations = [
    for index, one in local.problems : format(
      "::error file=%s,line=%d,col=%d::%s",
      replace(replace(replace(replace("${var.folder}${one.file}", "/\\p{Cc}/", "?"), "%", "%25"), ":", "%3A"), ",", "%2C"),
      one.line,
      one.column,
      replace(local.texts[index], "%", "%25"),
    )
  ]

  lines = var.format == "github" ? local.annotations : local.texts
}
