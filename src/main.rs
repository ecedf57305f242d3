fn main() -> std::process::ExitCode {
    dialsort::cli::main()
}
