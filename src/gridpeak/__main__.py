from gridpeak.cli import main

main()
