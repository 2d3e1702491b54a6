#!/bin/sh
# Starts the provider on the glibc beside it, since the machine may have another or none.
# Terraform ends only its direct child, hence the exec.
unset NODE_OPTIONS BUN_OPTIONS BUN_BE_BUN LD_PRELOAD
# The runtime's last compiler tier takes a core from Terraform, and repays that only in calls that last seconds.
export BUN_JSC_useFTLJIT=0
if [ ! -e /proc/self/maps ]; then
  # Without it glibc cannot find the stack, and the runtime aborts with no word of why.
  # Terraform quotes standard output, but may miss the standard error of a process that ends at once.
  echo "terraform-provider-deepmerge needs /proc to be mounted"
  exit 1
fi
case $0 in
  */*) runtime=${0%/*}/runtime ;;
  *) runtime=./runtime ;;
esac
exec "$runtime/ld.so" --library-path '$ORIGIN' "$runtime/provider" "$@"
