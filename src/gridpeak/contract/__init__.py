"""What a user may supply: the input kinds, their units and encodings, and the rules that describe a file."""
