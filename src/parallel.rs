//! Sharing work among threads, so that no result depends on how many there are.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, mpsc};

/// What all threads together may use, in bytes.
const SHARED_MEMORY: f64 = 8e9;

/// The value 0 means one thread for each core.
static THREADS: AtomicUsize = AtomicUsize::new(0);

/// Sets the most threads that a search or an archive in parts may use. Zero, the default, means one for
/// each core. No result depends on it.
pub fn set_threads(count: usize) {
    THREADS.store(count, Ordering::Relaxed);
}

/// Returns how many threads to use for work in which each needs `bytes` of memory.
pub(crate) fn threads_for(bytes: f64) -> usize {
    let wanted = match THREADS.load(Ordering::Relaxed) {
        0 => std::thread::available_parallelism().map_or(1, usize::from),
        count => count,
    };
    wanted.min((SHARED_MEMORY / bytes) as usize).max(1)
}

/// How work is shared.
#[derive(Clone, Copy)]
pub(crate) struct Sharing {
    pub threads: usize,
    /// The maximum number of tasks that are held at once. This limits the memory.
    pub most_pending: usize,
}

/// Runs `tasks` on several threads, and gives their results to `deliver` in the order of the tasks.
///
/// Each thread calls `start` once, so it can keep its own state. A thread gets its tasks in increasing order.
/// The first error ends the work.
pub(crate) fn map_in_order<Task: Send, Done: Send, Perform: FnMut(Task) -> Done, Failure>(
    Sharing { threads, most_pending }: Sharing,
    mut tasks: impl Iterator<Item = Result<Task, Failure>>,
    start: impl Fn() -> Perform + Sync,
    mut deliver: impl FnMut(Done) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if threads <= 1 || cfg!(target_arch = "wasm32") {
        let mut perform = start();
        return tasks.try_for_each(|task| deliver(perform(task?)));
    }
    let (task_sender, task_receiver) = mpsc::channel::<(Task, mpsc::Sender<Done>)>();
    let task_receiver = Mutex::new(task_receiver);
    let next_task = || task_receiver.lock().ok()?.recv().ok();
    std::thread::scope(|scope| {
        for _ in 0..threads {
            scope.spawn(|| {
                let mut perform = start();
                while let Some((task, reply)) = next_task() {
                    if reply.send(perform(task)).is_err() {
                        break;
                    }
                }
            });
        }
        // The threads end when this is dropped, which must happen before the scope waits for them.
        let task_sender = task_sender;
        let mut pending = VecDeque::<mpsc::Receiver<Done>>::new();
        let mut ending = None;
        loop {
            while ending.is_none() && pending.len() < most_pending {
                match tasks.next() {
                    Some(Ok(task)) => {
                        let (reply, result) = mpsc::channel();
                        pending.extend(task_sender.send((task, reply)).ok().map(|()| result));
                    }
                    // The earlier tasks are delivered first, as they would be on one thread.
                    Some(Err(failure)) => ending = Some(Err(failure)),
                    None => ending = Some(Ok(())),
                }
            }
            // A result is missing only if its thread has panicked, and the scope passes that on.
            let Some(Ok(done)) = pending.pop_front().map(|result| result.recv()) else {
                return ending.unwrap_or(Ok(()));
            };
            deliver(done)?;
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_and_an_error_follows_those_before_it() {
        for threads in [1, 2, 5] {
            let tasks = (0..100).map(|task| if task < 60 { Ok(task) } else { Err(task) });
            let mut squares = Vec::new();
            let deliver = |square| {
                squares.push(square);
                Ok(())
            };
            let sharing = Sharing { threads, most_pending: 7 };
            assert_eq!(map_in_order(sharing, tasks, || |task: u32| task * task, deliver), Err(60));
            assert_eq!(squares, Vec::from_iter((0..60).map(|task| task * task)));
        }
    }
}
