exec "$runtime/provider" "$@"
