"""From program units to the checked tree. The modules call each other as the grammar does."""
