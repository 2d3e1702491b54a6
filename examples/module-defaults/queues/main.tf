variable "queues" {
  type = map(object({
    retention_days = optional(number)
    dead_letter    = optional(object({ attempts = optional(number), alarm = optional(bool) }))
  }))
}

variable "queue_defaults" {
  description = "What a queue gets where it sets nothing. optional() could not do this: it takes only constants."
  type = object({
    retention_days = number
    dead_letter    = object({ attempts = number, alarm = optional(bool, false) })
  })
}

output "settings" {
  value = provider::deepmerge::defaults(var.queues, { "*" = var.queue_defaults })
}
