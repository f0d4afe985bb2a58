// WebAssembly without shared memory has no threads. So the npm command hands the files of a batch
// to further instances of itself, each in a worker of Node. tools/npm/workers.cpp has the code.
#pragma once

#include "plan.hpp"
#include "report.hpp"

namespace cli {

#ifdef __wasm__
constexpr bool has_workers = true;
#else
constexpr bool has_workers = false;
#endif

// False if the batch is not for workers. Nothing has been done then.
bool run_in_workers(const Arguments& arguments, const Plan& plan, Report& report);

// The words of the command and all its jobs. Nothing unless this instance is a worker.
std::optional<std::pair<std::vector<Word>, Plan>> own_brief();

void serve_as_worker(const Arguments& arguments, const Plan& plan);

}  // namespace cli
