"""The pages of the site. They read through each app's `visible`, and change records through its services."""
