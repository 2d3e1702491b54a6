if [ ! -e /proc/self/maps ]; then
  # Without it glibc cannot find the stack, and the runtime aborts with no word of why.
  # Terraform quotes standard output, but may miss the standard error of a process that ends at once.
  echo "terraform-provider-deepmerge needs /proc to be mounted"
  exit 1
fi
# It runs on the glibc beside it, since the machine may have another or none.
exec "$runtime/ld.so" --library-path '$ORIGIN' "$runtime/provider" "$@"
