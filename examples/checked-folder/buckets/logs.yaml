readers: [ops, audit]
retention_days: 400
