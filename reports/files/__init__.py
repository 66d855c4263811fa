"""Writing files safely, naming them, and recording where they came from."""
