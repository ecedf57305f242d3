fn main() -> std::process::ExitCode {
    dialsort::toolkit::cli::main()
}
