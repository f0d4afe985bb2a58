#include "support/helpers.hpp"

#include <fmt/format.h>
#include <sys/wait.h>

#include <fstream>
#include <sstream>

namespace conify::test {

std::string slurp(const std::filesystem::path& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + path.string());
  std::ostringstream content;
  content << file.rdbuf();
  return content.str();
}

std::string svg(const std::string& content) {
  return "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 100 100\">\n" + content +
         "\n</svg>";
}

std::vector<std::string> attributes(const std::string& document, const std::string& name) {
  std::vector<std::string> values;
  const std::string opening = " " + name + '=';
  for (std::size_t at = document.find(opening); at != std::string::npos;
       at = document.find(opening, at)) {
    at += opening.size() + 1;
    values.push_back(document.substr(at, document.find(document[at - 1], at) - at));
  }
  return values;
}

std::string plain_lambda(double factor) {
  return fmt::format("lambda(scale={},keep-strokes=false,keep-joins=false)", factor);
}

Options with_passes(const std::string& passes, double tolerance) {
  return {.read = {.tolerance = Tolerance{tolerance}}, .pipeline = Pipeline::parse(passes).value()};
}

Processed processed(const std::string& passes, const Contours& contours, double tolerance) {
  return Pipeline::parse(passes)->run({.contours = contours, .tolerance = tolerance}).value();
}

std::string joined(const std::vector<Diagnostic>& diagnostics) {
  std::string text;
  for (const Diagnostic& each : diagnostics) text += to_string(each) + '\n';
  return text;
}

void Shell::SetUp() {
  std::string name = std::filesystem::temp_directory_path() / "conify-test-XXXXXX";
  ASSERT_NE(mkdtemp(name.data()), nullptr);
  folder_ = name;
}

Shell::Ran Shell::run(const std::string& command) const {
  put(".command", "cd '" + folder_.string() +
                      "'\nPATH=${CONIFY_TESTED:-'" BUILD_DIR "/bin'}:$PATH\nF='" + fixtures +
                      "'\nexec >.out 2>.err </dev/null\n" + command);
  const int status = std::system(("bash '" + (folder_ / ".command").string() + "'").c_str());
  return {WEXITSTATUS(status), get(".out"), get(".err")};
}

testing::AssertionResult Shell::succeeds(const std::string& command) const {
  const Ran ran = run(command);
  if (ran.status == 0) return testing::AssertionSuccess();
  return testing::AssertionFailure() << command << " gave " << ran.status << ":\n"
                                     << ran.out << ran.err;
}

std::string Shell::title_in_chromium(const std::string& page) const {
  put("probe.html", page);
  const Ran ran =
      run("HOME=$PWD timeout 120 chromium --headless --disable-gpu --disable-quic --no-first-run "
          "--disable-background-networking --disable-component-update --disable-sync "
          "--user-data-dir=profile $([ $EUID = 0 ] && echo --no-sandbox) --window-size=1200,800 "
          "--dump-dom file://$PWD/probe.html");
  const std::size_t start = ran.out.find("<title>") + 7;
  return ran.out.empty() ? ran.err : ran.out.substr(start, ran.out.find("</title>") - start);
}

void Shell::put(const std::string& name, const std::string& content) const {
  std::filesystem::create_directories((folder_ / name).parent_path());
  std::ofstream(folder_ / name, std::ios::binary) << content;
}

}  // namespace conify::test
