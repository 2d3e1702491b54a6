#!/bin/sh
# Starts the provider on the machine's Node. Terraform ends only its direct child, hence the exec.
unset NODE_UNIQUE_ID NODE_CHANNEL_FD NODE_EXTRA_CA_CERTS NODE_USE_SYSTEM_CA BUN_OPTIONS
# The provider trusts the host's certificate alone. Reading any authorities would take a third of each start.
export NODE_OPTIONS=--use-openssl-ca SSL_CERT_FILE=/dev/null SSL_CERT_DIR=/dev/null
if ! command -v node >/dev/null 2>&1; then
  # Terraform quotes standard output, but may miss the standard error of a process that ends at once.
  echo "this build of terraform-provider-deepmerge needs Node 20.12 or later on the PATH"
  exit 1
fi
self=$0
while [ -L "$self" ]; do
  target=$(readlink "$self")
  case $target in
    /*) self=$target ;;
    *) self=$(dirname "$self")/$target ;;
  esac
done
case $self in
  */*) folder=${self%/*} ;;
  *) folder=. ;;
esac
# Any flag for V8 here would make Node compile its own modules again, and cost a fifth of each start.
exec node "$folder/provider.cjs" "$@"
