# What a service gets if neither it nor its size says otherwise. "*" stands for each team, and for each service.
defaults:
  teams:
    "*":
      services:
        "*":
          replicas: 1
          tier: internal
          network: private
          # The service's name, then its team's, as in cart.shop.prod.example.com.
          host: "%{.name}.%{..@key}.%{domain}"
