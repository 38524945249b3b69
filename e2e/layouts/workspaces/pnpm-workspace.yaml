packages:
  - packages/*
linkWorkspacePackages: true
hoist: false
