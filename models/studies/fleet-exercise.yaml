# Simulated fleets, quoted year after year by each credibility method. Every key has a default.
method: fleet-exercise
