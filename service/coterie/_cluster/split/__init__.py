"""CMiner split by actor. It starts in `analysis`; what a worker does is in `shares`."""
