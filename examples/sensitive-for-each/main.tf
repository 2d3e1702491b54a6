# One sensitive value makes a function's whole result sensitive, and for_each refuses that.
# It is best to keep secrets out of the data, and to add them at the resource. Where they are
# already in it, declare only the names public, and look each entry up in the original data.
# That is safe only if the names hold no secret.

locals {
  databases = {
    orders = {
      users = {
        app    = { connections = 10, password = sensitive("correct-horse") }
        report = { connections = 2, password = sensitive("battery") }
      }
    }
  }

  flat  = provider::deepmerge::iterable(local.databases, "users", { levels = ["database", "user"] })
  names = { for key, one in local.flat : key => { database = one.database, user = one.user } }
}

resource "terraform_data" "user" {
  for_each = nonsensitive(local.names)

  # Not input: terraform_data copies that to its output, which a later plan would print.
  triggers_replace = local.databases[each.value.database].users[each.value.user]
}

output "users" {
  value = keys(terraform_data.user)
}
