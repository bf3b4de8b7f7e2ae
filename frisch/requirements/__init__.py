"""Model 1 of Frisch (1963): the output, imports and investment that a given time shape of final demand requires."""
