"""The NCAER general-equilibrium model of trade and tax reform in India."""
