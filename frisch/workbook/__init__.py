"""From cells to labelled, typed tables and back, and the findings made on the way. No economics."""
