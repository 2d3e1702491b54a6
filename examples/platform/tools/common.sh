# shellcheck shell=sh
# What ./check and ./changes share. They make a throwaway root module that calls modules/config once for each
# environment, and plan it. It has no backend and no other provider, so it needs no credentials.
#
# "terraform validate" would not do, since it knows no variable's value and so reads no file. Whatever needs JSON or a
# regular expression is written in Terraform's language, so the only other programs are mktemp, cp, ln and rm.

fail() {
  printf '%s\n' "$@" >&2
  exit 2
}

# Makes the throwaway module in $work, for the folder $1.
start() {
  if [ -n "${TERRAFORM:-}" ]; then
    command -v "$TERRAFORM" >/dev/null || fail "TERRAFORM names \"$TERRAFORM\", but there is no such program."
  elif command -v terraform >/dev/null; then
    TERRAFORM=terraform
  elif command -v tofu >/dev/null; then
    TERRAFORM=tofu
  else
    fail "Neither terraform nor tofu is on the PATH. README.md says what to install."
  fi

  # These paths start at the caller's directory, which we are about to leave.
  case $TERRAFORM in /*) ;; */*) TERRAFORM=$PWD/$TERRAFORM ;; esac
  case ${TF_CLI_CONFIG_FILE:-/} in /*) ;; *) TF_CLI_CONFIG_FILE=$PWD/$TF_CLI_CONFIG_FILE ;; esac
  case ${TF_PLUGIN_CACHE_DIR:-/} in /*) ;; *) TF_PLUGIN_CACHE_DIR=$PWD/$TF_PLUGIN_CACHE_DIR ;; esac
  case ${TMPDIR:-/} in /*) ;; *) TMPDIR=$PWD/$TMPDIR ;; esac

  # Settings that are meant for the real root would break this run, or let it write there.
  unset CDPATH TF_DATA_DIR TF_WORKSPACE TF_LOG TF_LOG_CORE TF_LOG_PROVIDER TF_LOG_PATH TF_ENCRYPTION
  unset TF_CLI_ARGS TF_CLI_ARGS_get TF_CLI_ARGS_init TF_CLI_ARGS_plan TF_CLI_ARGS_validate TF_CLI_ARGS_console
  export CHECKPOINT_DISABLE=1 TF_INPUT=0

  cd -P -- "$1" || exit 2
  root=$PWD
  work=$(mktemp -d) || exit 2
  trap 'rm -rf "$work"' EXIT
  trap 'exit 2' HUP INT PIPE TERM

  # With these links, config/, terraform.d/ and a mirror at a relative path are where they are for the real root.
  set --
  for entry in "$root"/*; do
    [ ! -d "$entry" ] || set -- "$@" "$entry"
  done
  ln -s "$@" "$work" || exit 2
  cp "$root/modules/config/versions.tf" "$work" || exit 2
  count=0
  loaded=
}

# Runs a command in the folder $1. A version manager still sees the real root as the current directory.
run_in() {
  directory=$1 subcommand=$2
  shift 2
  "$TERRAFORM" -chdir="$directory" "$subcommand" -no-color "$@"
}

# Adds a call of modules/config for each environment below $work/$2. $1 is "now", or "before" for a Git revision.
add_environments() {
  first=$count
  for folder in "$work/$2"/config/env/* "$work/$2"/config/env/.[!.]*; do
    [ ! -d "$folder" ] || add_environment "$1" "$2" "${folder##*/}"
  done
  # Without any folder there would be nothing to fail. The module says which ones are missing.
  [ "$count" -gt "$first" ] || add_environment "$1" "$2" prod
}

# An error does not say which call of a module it comes from, only which file. So each call has its own copy. The name
# goes through a file, so that nothing in it is read as code.
add_environment() {
  count=$((count + 1))
  call=$1-$count
  cp -RL "$work/$2/modules" "$work/.$call" || exit 2
  printf '%s' "$3" >"$work/.$call/env"
  printf 'module "%s" {\n  source = "./.%s/config"\n  folder = "%s"\n  env = file(".%s/env")\n}\n' \
    "$call" "$call" "$2" "$call" >>"$work/main.tf"
  loaded="$loaded{ side = \"$1\", env = file(\".$call/env\"), config = module.$call.comparable }, "
}

plan() {
  run_in "$work" plan -json -lock=false >"$work/.log" 2>&1
}

# Whether the plan gave an error that has the words $1.
plan_said() {
  while IFS= read -r line; do
    case $line in *'"severity":"error"'*"$1"*) return 0 ;; esac
  done <"$work/.log"
  return 1
}

install_provider() {
  # The lock file picks the version that a real plan would use, and holds the provider to its checksum.
  [ ! -f "$root/.terraform.lock.hcl" ] || cp "$root/.terraform.lock.hcl" "$work"
  # What "terraform init" has put into the real root needs no download.
  if [ -d "$root/.terraform/providers" ]; then
    run_in "$work" init -plugin-dir="$root/.terraform/providers" >/dev/null 2>&1 && return
  fi
  said=$(run_in "$work" init 2>&1 >/dev/null) ||
    fail "Nothing was checked, since the deepmerge provider could not be installed. See \"Set up\" in README.md." "$said"
}

# Returns if every environment loads. Otherwise it prints the problems and exits.
load_environments() {
  said=$(run_in "$work" get 2>&1 >/dev/null) ||
    fail "Nothing was checked. Either modules/ has a mistake, or Terraform is older than 1.8 (OpenTofu: 1.7)." "$said"
  plan && return
  # With dev_overrides, init would fail and is not needed. So it runs only once a plan has asked for it.
  if plan_said '"summary":"Inconsistent dependency lock file"'; then
    install_provider
    plan && return
  fi
  if plan_said 'failed to instantiate provider \"'; then
    fail "Nothing was checked, since the deepmerge provider did not start. See \"Set up\" in README.md." \
      "$(run_in "$work" validate 2>&1)"
  fi

  # GitHub wants an annotation's path from the top of the repository.
  top=$(cd -P -- "${GITHUB_WORKSPACE:-$root}" 2>/dev/null && pwd) || top=$root
  case $root in "$top"/*) TF_VAR_folder=${root#"$top"/}/ ;; *) TF_VAR_folder= ;; esac
  export TF_VAR_folder TF_VAR_format="${CHECK_FORMAT:-}"
  cp -R "$root/tools/report" "$work/.report" || exit 2
  print_lines "$work/.report"
  exit 1
}

# Prints local.lines of the module in $1, and counts them in $printed. The console adds text of its own and exits with 0
# after an error, so our lines and their end are marked.
print_lines() {
  # shellcheck disable=SC2016 # The ${...} is Terraform's.
  marked='"${join("", formatlist("|%s\n", local.lines))}complete\n"'
  printf '%s\n' "$marked" | run_in "$1" console >"$work/.lines" 2>&1 || true
  printed=0
  while IFS= read -r line; do
    case $line in
      complete) return ;;
      \|*)
        printf '%s\n' "${line#?}"
        printed=$((printed + 1))
        ;;
    esac
  done <"$work/.lines"
  while IFS= read -r line; do printf '%s\n' "$line"; done <"$work/.lines" >&2
  fail "The result could not be printed, because of the error above."
}
