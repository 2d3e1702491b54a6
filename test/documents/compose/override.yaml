services:
  web:
    environment:
      GREETING: Καλημέρα
  worker:
    environment:
      <<: *environment
      DEBUG: yes
    command: >
      run --queue mail
      --retries 3
