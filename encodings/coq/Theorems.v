(** The results. They hold for any finite alphabet, any canonical table, and any grouping that fits both. *)

From Dsamin Require Export Minima Checker.

Section Theorems.
Context {Sigma : Alphabet} {T : Table} {G : Grouping Sigma T} {HT : Canonical T}.

(** Every DSA for the language gives a finite model of the whole formula that costs at most its size. *)
Theorem soundness D : recognises D -> exists I, model I /\ (sum cost I <= N.of_nat (size D))%N.
Proof. intros (I & ? & ? & _)%dsa_gives_model. eauto. Qed.

(** Every finite model gives a DSA for the language whose size is its cost. *)
Theorem converse I : model I -> recognises (dsa_of I) /\ N.of_nat (size (dsa_of I)) = sum cost I.
Proof. apply model_gives_dsa. Qed.

(** Whichever formula a certificate makes the checker build, every DSA for the language gives an
    assignment that satisfies it and costs at most the DSA's size. *)
Theorem checker_soundness steps covers F D : build steps covers = Some F -> recognises D ->
  exists x, satisfied F x /\ (objective F x <= N.of_nat (size D))%N.
Proof.
  intros built (I & HI & ?)%soundness. destruct (model_satisfies_built I HI _ _ _ built) as (x & ? & ?).
  exists x. split; [easy | lia].
Qed.

(** So a proof that no assignment costs less than a bound shows that no DSA is smaller. *)
Theorem certified_bound steps covers F bound : build steps covers = Some F ->
  (forall x, satisfied F x -> (bound <= objective F x)%N) ->
  forall D, recognises D -> (bound <= N.of_nat (size D))%N.
Proof. intros built proof D (x & ?%proof & ?)%(checker_soundness _ _ _ _ built). lia. Qed.

Theorem optimum_is_minimal I : model I -> (forall J, model J -> (sum cost I <= sum cost J)%N) ->
  is_minimal (dsa_of I).
Proof.
  intros [? ?]%converse least. split; [easy|]. intros D (J & ?%least & ?)%soundness. lia.
Qed.

(** Every minimal DSA is that of an optimal model, but for the names of its states. *)
Theorem minimal_is_optimum D : is_minimal D ->
  exists I name, model I /\ (forall J, model J -> (sum cost I <= sum cost J)%N) /\ renames name (dsa_of I) D.
Proof.
  intros M. destruct (minimal_has_model D M) as (I & name & HI & ? & ?). exists I, name.
  split; [easy|]. split; [|easy]. intros J [?%M ?]%converse. lia.
Qed.

(** The DSAs that models give are as good as any, in states and in size at once. *)
Theorem models_suffice D : recognises D ->
  exists I, model I /\ size (dsa_of I) <= size D /\ length (states (dsa_of I)) <= length (states D).
Proof.
  intros (I & HI & ? & few)%dsa_gives_model. exists I. destruct (converse I HI) as [_ ?].
  split; [easy|]. split; [lia|]. cbn [dsa_of states]. rewrite map_length. unfold len in few. lia.
Qed.

End Theorems.
