# The caller writes only what differs. The module takes the rest from another variable.

module "queues" {
  source = "./queues"

  queue_defaults = { retention_days = 4, dead_letter = { attempts = 5 } }

  queues = {
    emails   = {}
    payments = { retention_days = 14, dead_letter = { alarm = true } }
  }
}

output "queues" {
  value = module.queues.settings
}
