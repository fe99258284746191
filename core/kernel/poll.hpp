// Lets the caller stop a long computation.
#pragma once

#include <chrono>
#include <functional>

namespace magyari {

class Poll {
public:
    explicit Poll(std::function<void()> callback) : callback(std::move(callback)) {}

    // Cheap enough for inner loops: the callback, which throws to stop the work, runs only now and then.
    void operator()() {
        if (Clock::now() < due) return;
        callback();
        due = Clock::now() + INTERVAL;
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr std::chrono::milliseconds INTERVAL{15};

    std::function<void()> callback;
    Clock::time_point due = Clock::now() + INTERVAL;
};

}  // namespace magyari
