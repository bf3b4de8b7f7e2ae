from frisch.cli.app import main

main()
