# The "network" of a service must be one of these.
networks:
  private:
    cidr: 10.0.0.0/20
  edge:
    cidr: 10.0.16.0/20
