from hedonic_logic.cli.app import main

if __name__ == "__main__":
    main()
