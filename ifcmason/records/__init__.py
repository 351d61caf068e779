"""The frozen records that pass from one stage to the next. They import no stage."""
