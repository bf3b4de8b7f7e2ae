"""The planning models of Eckaus and Parikh (1968): the best consumption that a plan can afford."""
