"""The REST front. Routes check their input, call the store or the service, and shape the answer."""
