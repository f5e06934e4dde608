"""The marts in other forms. Each writer takes `Results`, which has already left out what is confidential."""
