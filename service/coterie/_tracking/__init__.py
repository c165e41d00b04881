"""From what a detector found to what must be written: stable ids, events and the difference."""
