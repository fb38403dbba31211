#!/bin/sh
# A study that would lose rounds, facts or what-ifs is kept as a numbered backup.
. tests/cli/common.sh
umask 022
sample=$project/tests/samples/study-v3.yaml

# Every command that writes a study does so, and the backup is as private as the study was.
number=0
for command in 'solve pool-20' 'attack example' 'repair example --fail 2 --accept' \
    'simulate example --samples 1' 'convert example' 'generate --pairs 5' \
    'update example --pool example'; do
    number=$((number + 1))
    cp "$sample" week.yaml
    chmod 600 week.yaml
    # shellcheck disable=SC2086 # a list of words
    run 0 $command -o week.yaml
    has err "had 2 rounds, 1 what-if and 11 facts that the new study lacks, so it is kept as week.yaml.~$number~."
    same "$sample" "week.yaml.~$number~"
    equal "$(find "week.yaml.~$number~" -perm 600)" "week.yaml.~$number~"
done
run 0 status 'week.yaml.~1~' --json
equal "$(value done)" 1

# The newest has the highest number, though older ones are gone.
rm 'week.yaml.~1~'
cp "$sample" week.yaml
run 0 convert example -o week.yaml
has err 'week.yaml.~8~'

# There is none if nothing is lost: the new study goes on from the old, or that had no log.
rm week.yaml.*
run 0 solve pool-20 -o week.yaml
empty err
cp "$sample" week.yaml
run 0 repair "$sample" --fail C --accept -o week.yaml
equal "$(echo week.yaml*)" week.yaml
run 0 repair "$sample" --fail D --accept -o week.yaml
has err 'had 1 round that the new study lacks'

# Nobody knows what a broken study held.
sed 's/^rounds:/runds:/' "$sample" >broken.yaml
run 0 convert example -o broken.yaml
has err 'could not be read, so it is kept as broken.yaml.~1~'

# The backup stays in the folder of the file, which may be what keeps it private.
mkdir closed
cp "$sample" closed/week.yaml
ln -s closed/week.yaml link.yaml
run 0 convert example -o link.yaml
same "$sample" 'closed/week.yaml.~1~'

# If there is no room for the backup's name, the study stays.
long=$(printf '%0249d' 0).yaml
cp "$sample" "$long"
refused 1 'no backup can be made' convert example -o "$long"
same "$sample" "$long"
