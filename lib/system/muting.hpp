// Keeping a library's chatter off standard error.
#pragma once

namespace conify::system {

// While one exists, what its thread prints to C's stderr is dropped. Other threads still print.
// Only glibc lets that stream be replaced; elsewhere this does nothing.
class MutedErrors {
 public:
  MutedErrors();
  ~MutedErrors();
  MutedErrors(const MutedErrors&) = delete;
  MutedErrors& operator=(const MutedErrors&) = delete;
};

}  // namespace conify::system
