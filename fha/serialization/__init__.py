"""Records to and from nested keys and values, which every native file form has in common."""
