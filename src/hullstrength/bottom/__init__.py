"""The bottom of one hold, as a grillage and as an orthotropic plate."""
