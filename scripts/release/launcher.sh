#!/bin/sh
# Starts the provider on the glibc beside it, since the machine may have another or none.
# Terraform ends only its direct child, hence the exec.
unset NODE_OPTIONS BUN_OPTIONS BUN_BE_BUN LD_PRELOAD
case $0 in
  */*) runtime=${0%/*}/runtime ;;
  *) runtime=./runtime ;;
esac
exec "$runtime/ld.so" --library-path '$ORIGIN' "$runtime/provider" "$@"
