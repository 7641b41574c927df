//! The lock that keeps two processes out of one folder. It lasts as long as the returned file.

use std::fs::{File, OpenOptions, TryLockError};
use std::path::Path;

use crate::error::{Error, InFile};

/// Locks `file`, which is made if need be, against all others who would use `folder`.
pub(crate) fn exclusive(file: &Path, folder: &Path) -> Result<File, Error> {
    // Windows locks only a file that is open for reading or writing; appending is not enough. NFS needs writing.
    let lock = OpenOptions::new().read(true).write(true).create(true).truncate(false).open(file).in_file(folder)?;
    unless_held(lock.try_lock(), folder).map(|()| lock)
}

/// Locks `file` against those who would write to `folder`.
pub(crate) fn shared(file: &Path, folder: &Path) -> Result<File, Error> {
    let lock = File::open(file).in_file(folder)?;
    unless_held(lock.try_lock_shared(), folder).map(|()| lock)
}

/// Only a lock that is held stops the work. A file system without locks says so in many ways: NFS with `ENOLCK`,
/// Lustre with `ENOSYS`, others with `EOPNOTSUPP` or `EINVAL`. There the store's checksums still keep out a torn result.
fn unless_held(attempt: Result<(), TryLockError>, folder: &Path) -> Result<(), Error> {
    match attempt {
        Err(TryLockError::WouldBlock) => Err(Error::Busy(folder.to_owned())),
        Ok(()) | Err(TryLockError::Error(_)) => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use std::io::{self, Read, Write};

    use super::*;

    #[test]
    fn a_file_system_without_locks_stops_nothing() {
        // Linux's EIO, EINVAL, ENOLCK, ENOSYS, EOPNOTSUPP, and the kernel's own ENOTSUPP.
        for code in [5, 22, 37, 38, 95, 524] {
            let refusal = TryLockError::Error(io::Error::from_raw_os_error(code));
            assert!(unless_held(Err(refusal), Path::new("out")).is_ok(), "error {code}");
        }
    }

    #[test]
    fn a_held_lock_keeps_others_out_and_has_the_access_that_windows_asks_for() {
        let folder = tempfile::tempdir().unwrap();
        let (folder, file) = (folder.path(), &folder.path().join("lock"));
        let mut held = exclusive(file, folder).unwrap();
        assert_eq!((held.read(&mut [0]).unwrap(), held.write(b"x").unwrap()), (0, 1));
        assert!(matches!(exclusive(file, folder), Err(Error::Busy(_))));
        assert!(matches!(shared(file, folder), Err(Error::Busy(_))));
        drop(held);
        let _readers = [(); 2].map(|()| shared(file, folder).unwrap());
        assert!(matches!(exclusive(file, folder), Err(Error::Busy(_))));
    }
}
