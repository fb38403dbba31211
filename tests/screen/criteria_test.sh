#!/bin/sh
# An analyst plans by the programme's rules, requires a patient, and asks what safety costs.
# shellcheck source=tests/screen/common.sh
. tests/screen/common.sh

start tour
see PROVED
press C
see '[Maximum] Robust' 'transplants 7 6' 'guarantee 2 5' 'guarantees 3 more transplants' \
    'the pool has no scores'

# From the comparison to the criteria and back. They rank in the order of their ticks.
press s Down Down Space Enter
see_like 'Error: criterion sensitized: .*PRA'
press Space Up Space Up Space
see '[2] guarantee' '[1] transplants' 'In order transplants+guarantee'
press Enter
see 'Robust By criteria' 'transplants 7 6 7' 'guarantee 2 5 2'
press e
enter report.html
see 'Wrote the report, with the comparison,'
file_has report.html 'By criteria'
press 1
see 'Criteria transplants 7 guarantee 2' 'all proved best'

term send-keys -l ':set criteria guarantee+tw'
press Tab Enter
see 'Criteria guarantee 5 two-ways 3'
enter ':set criteria guarante'
see "did you mean 'guarantee'?"

enter ':require N'
see 'only a patient can be required'
enter ':require 5'
see 'Required 5' '7 planned. At least 2'
enter ':require 9'
see "no plan can include patients '5' and '9' together" 'u undoes'
press u
enter ':save study.yaml'
see Saved
quit

# A saved plan is the agreed one, and stays until a re-plan or the comparison replaces it.
start study.yaml
see 'Required 5' 'two-ways'
enter ':release 5'
see 'The agreed plan stays'
enter ':require 8'
see 'Required 8 (1 not in this plan)' '7 planned'
press C
see 'Your own' 'transplants 6 6 6 7'
press Right Enter
see 'Your plan of 6 transplants is now the agreed one'
press 1
see 'Required 8'
gone 'not in this plan'
quit_unsaved
