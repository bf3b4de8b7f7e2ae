"""The dynamic model of a developing economy by Holland, Tencer and Gillespie (1960)."""
