"""What each element is made of and carries: from the project file, the model, then mapping/."""
